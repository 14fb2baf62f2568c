import { range } from "./vector";

export type Edge = readonly [from: number, to: number];

/** Marks the nodes that can be reached from `starts`, those included. */
export function reachable(size: number, edges: readonly Edge[], starts: readonly number[]): boolean[] {
  const seen = range(size).map(() => false);
  for (const start of starts) seen[start] = true;
  for (let grew = true; grew;) {
    grew = false;
    for (const [from, to] of edges) if (seen[from] && !seen[to]) seen[to] = grew = true;
  }
  return seen;
}

/** Splits `nodes` into the groups that the edges connect, whatever their direction. */
export function connectedGroups(size: number, edges: readonly Edge[], nodes: readonly number[]): number[][] {
  const parent = range(size);
  const root = (node: number): number => (parent[node] === node ? node : (parent[node] = root(parent[node]!)));
  for (const [from, to] of edges) parent[root(from)] = root(to);
  const groups: number[][] = [];
  for (const node of nodes) {
    const group = groups.find((members) => root(members[0]!) === root(node));
    if (group) group.push(node);
    else groups.push([node]);
  }
  return groups;
}
