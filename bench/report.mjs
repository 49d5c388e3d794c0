const figure = (value, digits) => (Number.isFinite(value) ? value.toFixed(digits) : '-')

/** Prints rows as a Markdown table, with times as ratios to the first row. */
export function printTable(title, rows) {
  console.log(
    `\n## ${title}\n\n| command | runs | seconds | ratio | peak MiB | daemon's peak MiB |\n|${' --- |'.repeat(6)}`,
  )
  for (const { name, runs, seconds, mib, daemonMib } of rows) {
    const cells = [
      name,
      runs,
      figure(seconds, 3),
      figure(seconds / rows[0].seconds, 2),
      figure(mib, 0),
      figure(daemonMib, 0),
    ]
    console.log(`| ${cells.join(' | ')} |`)
  }
}

/** A target is `{ name, ratio }` with `atMost` or `atLeast`. With neither, the ratio is only reported. */
export function checkTarget({ ratio, atMost, atLeast }) {
  if (!Number.isFinite(ratio)) return 'not measured'
  if (atMost === undefined && atLeast === undefined) return '-'
  return ratio <= (atMost ?? Infinity) && ratio >= (atLeast ?? 0) ? 'met' : 'MISSED'
}

function describeBound({ atMost, atLeast }) {
  if (atLeast !== undefined) return `at least ${atLeast}`
  return atMost === undefined ? 'none' : `at most ${atMost}`
}

export function printTargets(targets) {
  if (targets.length === 0) return
  console.log(`\n## Targets\n\n| ratio | target | measured | verdict |\n|${' --- |'.repeat(4)}`)
  for (const target of targets) {
    console.log(`| ${target.name} | ${describeBound(target)} | ${figure(target.ratio, 2)} | ${checkTarget(target)} |`)
  }
}
