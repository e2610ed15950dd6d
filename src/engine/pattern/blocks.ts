// The block triangular form of a square pattern (Dulmage and Mendelsohn, 1958). It takes no arithmetic, so units cannot
// disturb it, and it holds in every field.
//
//   [ T₁  *   * ]
//   [  0  T₂  * ]     det T = ±det T₁·det T₂·det T₃
//   [  0   0  T₃]

/** The rows and columns of a diagonal block, paired so that its own diagonal has no zero. */
export interface DiagonalBlock {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

/** For each row, the columns of its entries. */
export type Graph = readonly (readonly number[])[];

/** For each column a row of its own, by shortest augmenting paths. A row tries its columns in their order. */
function matching(graph: Graph): Int32Array | null {
  const [rowOf, columnOf] = [0, 1].map(() => new Int32Array(graph.length).fill(-1));
  const [seenBy, cameFrom] = [0, 1].map(() => new Int32Array(graph.length).fill(-1));
  const freeColumn = (start: number): number => {
    const queue = [start];
    for (const row of queue) {
      for (const column of graph[row]) {
        if (seenBy[column] === start) continue;
        seenBy[column] = start;
        cameFrom[column] = row;
        if (rowOf[column] < 0) return column;
        queue.push(rowOf[column]);
      }
    }
    return -1;
  };
  for (let start = 0; start < graph.length; start++) {
    let column = freeColumn(start);
    if (column < 0) return null;
    while (column >= 0) {
      const row = cameFrom[column];
      rowOf[column] = row;
      [columnOf[row], column] = [column, columnOf[row]];
    }
  }
  return rowOf;
}

/** The strong components of a directed graph (Tarjan, 1972), without recursion. */
function strongComponents(successors: Graph): number[][] {
  const n = successors.length;
  const [index, lowest, visited] = [new Int32Array(n), new Int32Array(n), new Int32Array(n)];
  const [open, components]: [number[], number[][]] = [[], []];
  let count = 0;
  for (let root = 0; root < n; root++) {
    const path = index[root] ? [] : [root];
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (!index[node]) {
        index[node] = lowest[node] = ++count;
        open.push(node);
      }
      const next = successors[node][visited[node]];
      if (next === undefined) {
        path.pop();
        if (lowest[node] < index[node]) continue;
        components.push(open.splice(open.lastIndexOf(node)));
        for (const member of components[components.length - 1]) lowest[member] = n + 1;
      } else if (index[next]) {
        lowest[node] = Math.min(lowest[node], lowest[next]);
        visited[node]++;
      } else path.push(next);
    }
  }
  return components;
}

/** Null if every matrix with this pattern is singular. */
export function diagonalBlocks(graph: Graph): DiagonalBlock[] | null {
  const rowOf = matching(graph);
  if (!rowOf) return null;
  return strongComponents(Array.from(rowOf, (row) => graph[row])).map((columns) => {
    columns.sort((a, b) => a - b);
    return { rows: columns.map((column) => rowOf[column]), columns };
  });
}
