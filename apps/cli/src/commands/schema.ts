import { loadRegistry } from '@icnlab/registry/node';
import { scenarioJsonSchema } from '@icnlab/scenario';
import { printJson } from '../terminal/output.js';

/** `icnlab schema` */
export async function schema(options: { plugin?: string[] }): Promise<void> {
  printJson(scenarioJsonSchema(await loadRegistry(options.plugin)));
}
