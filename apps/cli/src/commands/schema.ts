import { scenarioJsonSchema } from '@icnlab/experiment';
import { loadRegistry } from '@icnlab/experiment/node';
import { printJson } from '../terminal/output.js';

/** `icnlab schema` */
export async function schema(options: { plugin?: string[] }): Promise<void> {
  printJson(scenarioJsonSchema(await loadRegistry(options.plugin)));
}
