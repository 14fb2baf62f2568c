import fc from "fast-check";
import { expect, test } from "vitest";
import { splitMentions } from "@/lib/discussion/mentions";
import { applyChanges } from "@/lib/scenario/changes";
import { changesWhereUntouched, differences, joinDifferences, reversed } from "@/lib/scenario/differences";

const small = fc.integer({ min: 0, max: 2 });
const item = (id) => fc.record({ id: fc.constant(id), from: small, to: small }, { requiredKeys: ["id", "from"] });
const document = fc
  .record({
    name: fc.constantFrom("A", "B"),
    scenario: fc.record(
      {
        horizon: small,
        startDate: fc.constantFrom("2026-01-01", "2026-02-01"),
        parameters: fc.oneof(fc.record({ beta: small, gamma: small }), fc.record({ constructor: small })),
        solver: fc.record({ step: small, tolerance: small }, { requiredKeys: [] }),
        interventions: fc.shuffledSubarray(["a", "b", "c", "d"]).chain((ids) => fc.tuple(...ids.map(item))),
      },
      { requiredKeys: ["horizon", "parameters", "interventions"] },
    ),
  })
  .map((made) => JSON.parse(JSON.stringify(made)));

const follow = (start, steps) => applyChanges(start, changesWhereUntouched(start, steps).changes);

test("differences lead from one state to the other and back, list order included", () => {
  fc.assert(
    fc.property(document, document, (a, b) => {
      expect(follow(a, differences(a, b))).toEqual(b);
      expect(follow(b, reversed(differences(a, b)))).toEqual(a);
      expect(differences(a, structuredClone(a))).toEqual([]);
    }),
    { numRuns: 500 },
  );
});

test("going back leaves alone what someone else has changed since", () => {
  const start = { name: "A", scenario: { horizon: 1, parameters: { beta: 1, gamma: 1 } } };
  const mine = { name: "A", scenario: { horizon: 1, parameters: { beta: 2, gamma: 2 } } };
  const theirs = { name: "A", scenario: { horizon: 9, parameters: { beta: 3, gamma: 2 } } };
  expect(changesWhereUntouched(theirs, reversed(differences(start, mine)))).toEqual({
    changes: [{ path: "parameters.gamma", value: 1 }],
    kept: ["parameters.beta"],
  });
});

test("a drag is one difference, from the last value that was not the dragger's own", () => {
  const step = (before, after) => [{ path: "horizon", before, after }];
  expect(joinDifferences(step(1, 2), step(2, 3))).toEqual(step(1, 3));
  expect(joinDifferences(step(1, 2), step(7, 3))).toEqual(step(7, 3));
  expect(joinDifferences(step(1, 2), step(2, 1))).toEqual([]);
});

test("a mention is the longest whole name after an @ that is not part of an address", () => {
  const names = ["Lab", "Lab Team", "lab@example.org"];
  const found = (text) => splitMentions(text, names).flatMap(({ name }) => name ?? []);
  expect(found("@lab team, then (@Lab).")).toEqual(["Lab Team", "Lab"]);
  expect(found("@Laboratory or info@Lab")).toEqual([]);
  expect(found("@lab@example.org")).toEqual(["lab@example.org"]);
  fc.assert(
    fc.property(fc.array(fc.constantFrom("@", "Lab", " ", "Team", "İ", "x")), (words) => {
      const pieces = splitMentions(words.join(""), names);
      expect(pieces.map(({ text }) => text).join("")).toBe(words.join(""));
    }),
  );
});
