/** Why a plan, a comparison or a goal is refused, as [English, Indonesian]. */
export const planMessages = {
  tooManyRamps: [
    'at most {limit} interventions can be building up on "{name}" at the same time',
    'paling banyak {limit} intervensi dapat meningkat bertahap pada "{name}" dalam waktu yang sama',
  ],
} as const;
