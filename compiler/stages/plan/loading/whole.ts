// The import cycles as Node sees them: whoever imports an entry loads the implementations of all its hooks.
import type { Entry } from './entries.js';
import type { FileNode, Graph } from './graph.js';
import { findComponents, search, wayTo } from './search.js';

type Vertex = FileNode | Entry;

export interface WholeCycle {
  entries: Entry[];
  nodes: FileNode[];
  /** The imports that lead from one file through generated code to another. */
  chain(from: FileNode, to: FileNode): Vertex[];
}

function isEntry(vertex: Vertex): vertex is Entry {
  return typeof vertex === 'string';
}

export function findWholeCycles(graph: Graph): WholeCycle[] {
  const { hooks, nodes } = graph;
  const known = new Map<Vertex, Vertex[]>();
  const findEdges = (vertex: Vertex): Vertex[] => {
    if (!isEntry(vertex))
      return [...vertex.generated.map(({ entry }) => entry), ...vertex.imports.map((file) => nodes.get(file)!)];
    const files = hooks.all.flatMap((hook) => (hooks.isLoadedBy(vertex, hook) ? graph.filesOf(hook) : []));
    return [...new Set(files.map((file) => nodes.get(file)!)), ...(vertex === 'registry' ? ['index'] : [])];
  };
  const edgesOf = (vertex: Vertex): Vertex[] => {
    if (!known.has(vertex)) known.set(vertex, findEdges(vertex));
    return known.get(vertex)!;
  };

  return findComponents<Vertex>(nodes.values(), edgesOf)
    .filter((component) => component.length > 1 && component.some(isEntry))
    .map((component) => {
      const entries = component.filter(isEntry).sort();
      const chain = (from: FileNode, to: FileNode): Vertex[] => {
        const outward = search<Vertex>([from], edgesOf);
        const entry = [...outward.keys()].find((vertex) => isEntry(vertex) && entries.includes(vertex))!;
        return [...wayTo(entry, outward), ...wayTo<Vertex>(to, search([entry], edgesOf)).slice(1)];
      };
      return { entries, nodes: component.filter((vertex) => !isEntry(vertex)) as FileNode[], chain };
    });
}
