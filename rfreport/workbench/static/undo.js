// What Ctrl+Z takes back. The browser forgets its own steps whenever another editor changes the text.
// A step is { at, old, now }: at that offset, the text `old` became `now`.
const done = [], undone = [];
let typedAt = 0;

// Keys that follow one another in one line are one step.
export function remember(step) {
  const last = done.at(-1), soon = Date.now() - typedAt < 1000;
  const goesOn = soon && last && !step.old && step.at === last.at + last.now.length;
  if (goesOn && !step.now.includes("\n")) last.now += step.now;
  else if (step.old !== step.now) done.push(step);
  undone.length = 0;
  typedAt = Date.now();
}

// Moves the steps around another's change, which is never taken back. They end where they meet it.
export function makeWayFor(change) {
  for (const steps of [done, undone]) {
    let at = change.at;
    for (let index = steps.length - 1; index >= 0; index--) {
      const step = steps[index];
      if (at >= step.at + step.now.length) at += step.old.length - step.now.length;
      else if (at + change.old.length <= step.at) step.at += change.now.length - change.old.length;
      else {
        steps.splice(0, index + 1);
        break;
      }
    }
  }
}

// The step that reverses the last one, if there is any.
export function reversal(redo) {
  const step = (redo ? undone : done).pop();
  if (!step) return null;
  const back = { at: step.at, old: step.now, now: step.old };
  (redo ? done : undone).push(back);
  typedAt = 0;
  return back;
}
