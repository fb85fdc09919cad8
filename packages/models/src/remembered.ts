import type { Model } from "./model.ts";

/** The same function of a model, which keeps each answer for as long as the model is kept. */
export function remembered<Answer>(answerFor: (model: Model) => Answer): (model: Model) => Answer {
  const known = new WeakMap<Model, Answer>();
  return (model) => {
    if (!known.has(model)) known.set(model, answerFor(model));
    return known.get(model) as Answer;
  };
}
