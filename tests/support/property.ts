import * as fc from "fast-check";

// For fuzzing, RO_FUZZ_SECONDS runs each property that long on a fresh seed.
const seconds = Number(Deno.env.get("RO_FUZZ_SECONDS") ?? 0);

/** Declares a seeded property test. */
export function property(name, arbitraries, check, numRuns = 200) {
  Deno.test(name, async () => {
    const deadline = Date.now() + seconds * 1000;
    do {
      const seed = seconds ? Date.now() : 20261220;
      const holds = fc.asyncProperty(
        ...arbitraries,
        async (...values) => void await check(...values),
      );
      await fc.assert(holds, { seed, numRuns });
    } while (Date.now() < deadline);
  });
}

/** Text made of these pieces and a little noise, which reaches deeper than noise alone. */
export function soup(pieces, maxLength = 14) {
  const piece = fc.oneof(
    { weight: 9, arbitrary: fc.constantFrom(...pieces) },
    { weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 3 }) },
  );
  return fc.array(piece, { maxLength }).map((chosen) => chosen.join(""));
}

export { fc };
