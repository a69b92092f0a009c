/** A program of counting loops and branches, with two rules at each place. No two places have the same guards. */
export function program(rules: number): string {
  const place = (i: number): string[] => {
    const [here, next, test] = [`l${i}(x, y)`, `l${i + 1}`, `${2 + (i % 7)} * x + y`];
    return i % 2 === 0
      ? [`${here} -> l${i}(x + 1, y) [${test} < ${i} && y >= 0]`, `${here} -> ${next}(x, y + 1) [${test} > ${i}]`]
      : [`${here} -> ${next}(x, ${test}) [${test} <= ${i}]`, `${here} -> ${next}(x, ${i}) [${test} >= ${i}]`];
  };
  return Array.from({ length: rules / 2 }, (_, i) => place(i).join("\n")).join("\n");
}
