export const FAMILIES = ["n1", "n2", "e2"] as const;

export type Family = typeof FAMILIES[number];

export interface Machine {
  type: string;
  cores: number;
  memoryMb: number;
}

const N1_CORES = [2, 4, 8, 16, 32, 64, 96];
const N2_CORES = [2, 4, 8, 16, 32, 48, 64, 80, 96, 128];

const CATALOGUE: Record<
  Family,
  Record<"standard" | "highmem", { cores: number[]; gbPerCore: number }>
> = {
  n1: {
    standard: { cores: [1, ...N1_CORES], gbPerCore: 3.75 },
    highmem: { cores: N1_CORES, gbPerCore: 6.5 },
  },
  n2: { standard: { cores: N2_CORES, gbPerCore: 4 }, highmem: { cores: N2_CORES, gbPerCore: 8 } },
  e2: {
    standard: { cores: [2, 4, 8, 16, 32], gbPerCore: 4 },
    highmem: { cores: [2, 4, 8, 16], gbPerCore: 8 },
  },
};

/** The machines whose memory does not follow their family's rate. */
const MEMORY_GB: Record<string, number> = { "n2-highmem-128": 864 };

export function coreChoices(family: Family, highmem: boolean): number[] {
  return CATALOGUE[family][highmem ? "highmem" : "standard"].cores;
}

export function machine(family: Family, highmem: boolean, cores: number): Machine {
  const series = highmem ? "highmem" : "standard";
  const type = `${family}-${series}-${cores}`;
  return {
    type,
    cores,
    memoryMb: (MEMORY_GB[type] ?? cores * CATALOGUE[family][series].gbPerCore) * 1024,
  };
}
