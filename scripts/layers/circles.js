/**
 * Finds files that import each other in a circle. It finds at least one circle in each such group of files.
 * @param {ReadonlyMap<string, readonly string[]>} graph the files that each file imports
 * @returns {string[][]} each circle, with its first file again at the end
 */
export function findCircles(graph) {
  /** @type {string[][]} */
  const circles = [];
  /** The chain of imports that leads to the file that is being visited. @type {string[]} */
  const chain = [];
  const finished = new Set();

  /** @param {string} file */
  function visit(file) {
    if (finished.has(file)) return;
    const start = chain.indexOf(file);
    if (start >= 0) {
      circles.push([...chain.slice(start), file]);
      return;
    }
    chain.push(file);
    for (const imported of new Set(graph.get(file))) visit(imported);
    chain.pop();
    finished.add(file);
  }

  for (const file of graph.keys()) visit(file);
  return circles;
}
