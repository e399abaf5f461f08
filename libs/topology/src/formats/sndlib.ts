import { InputError, quote } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import { AttributedGraph } from './attributed-graph.js';
import type { Source } from './source.js';
import { enclosing, walkXml, type XmlElement } from './xml.js';

/** Reads a network in SNDlib's XML. Its demands and the prices of equipment are left out. */
export function readSndlib(source: Source, builder: TopologyBuilder): void {
  const graph = new AttributedGraph(source, builder);
  const facts = new Map<string, string>();
  let hasCapacities = false;

  const close = (element: XmlElement, parent: XmlElement): void => {
    const { name, xml, text, attributes } = element;
    const link = enclosing(element, 'link')?.attributes;
    if (name === 'unit' && parent.name === 'meta') {
      facts.set('capacity_unit', unitOf(text));
    } else if ((name === 'x' || name === 'y') && parent.name === 'coordinates') {
      const inDegrees = enclosing(element, 'nodes')?.xml.coordinatesType === 'geographical';
      parent.parent?.attributes.set(inDegrees ? { x: 'longitude', y: 'latitude' }[name] : name, text);
    } else if (name === 'node' && parent.name === 'nodes') {
      graph.node(xml.id, element);
    } else if (name === 'link' && parent.name === 'links') {
      if (attributes.has('capacity')) attributes.delete('addModule');
      graph.edgeBetweenAttributes(element);
    } else if (name === 'source' || name === 'target') {
      link?.set(name, text);
    } else if (name === 'routingCost' && Number(text) !== 0) {
      link?.set('cost', text);
    } else if (name === 'capacity' && parent.name === 'preInstalledModule' && Number(text) !== 0) {
      link?.set('capacity', text);
      hasCapacities = true;
    } else if (name === 'capacity' && parent.name === 'addModule' && !link?.has('addModule')) {
      // A module that could be bought is no part of the network, unless the user says so.
      link?.set('addModule', text);
    }
  };
  walkXml(source, { title: 'an SNDlib network', root: 'network', close });

  if (!facts.has('capacity_unit')) {
    facts.set('capacity_unit', 'Mbit/s');
    if (hasCapacities && !source.attributes.choiceFor('capacity')) {
      builder.note(
        'read capacities as Mbit/s, since the file names no unit; ' +
          'for another, set topology.attributes.capacity to a name such as bandwidth_kbps',
      );
    }
  }
  graph.finish(facts, false);
}

function unitOf(text: string): string {
  const match = /^([KMGT]?)BITS?PERSEC$/i.exec(text);
  if (!match) throw new InputError(`expected a unit such as MBITPERSEC, not ${quote(text)}`);
  return `${match[1]}bit/s`;
}
