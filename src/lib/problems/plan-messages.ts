/** Why a plan, a comparison or a goal is refused, as [English, Indonesian]. */
export const planMessages = {
  tooManyRamps: [
    'at most {limit} interventions can be building up on "{name}" at the same time',
    'paling banyak {limit} intervensi dapat meningkat bertahap pada "{name}" dalam waktu yang sama',
  ],
  weakerThanUsual: [
    'must be at least 0, and as far from 1 as "multiply" or further, on the same side',
    'harus paling sedikit 0, dan sejauh "multiply" atau lebih jauh dari 1, pada sisi yang sama',
  ],
  planCount: [
    "compare from 1 to {limit} plans with the baseline",
    "bandingkan 1 sampai {limit} rencana dengan pembanding",
  ],
  noCommonPeriod: [
    "The scenarios have no period in common; give them dates that overlap",
    "Skenario-skenario ini tidak memiliki periode yang sama; beri tanggal yang saling beririsan",
  ],
  windowTooLong: [
    "The scenarios' common period is more than {limit} steps of their shortest time unit; shorten a horizon",
    "Periode bersama skenario melebihi {limit} langkah satuan waktu terpendeknya; perpendek salah satu rentang waktu",
  ],
  nobodyToCompare: [
    "starts with no people, so it cannot be compared with a scenario that has some",
    "dimulai tanpa penduduk, sehingga tidak dapat dibandingkan dengan skenario yang berpenduduk",
  ],
  noCasesToCount: [
    "the model has no flow marked as an infection, so there are no cases to count",
    "model tidak memiliki aliran yang ditandai sebagai infeksi, sehingga tidak ada kasus untuk dihitung",
  ],
  noSickToCount: [
    "the model has no compartment marked as sick or infected, so there is no peak",
    "model tidak memiliki kompartemen yang ditandai sakit atau terinfeksi, sehingga tidak ada puncak",
  ],
  noDeathsToCount: [
    "the model has no flow marked as deaths from the disease, so there are none to count",
    "model tidak memiliki aliran yang ditandai sebagai kematian akibat penyakit, sehingga tidak ada yang dapat dihitung",
  ],
  goalTooLong: [
    "The search ran out of time; shorten the horizon and try again",
    "Waktu pencarian habis; perpendek rentang waktu lalu coba lagi",
  ],
} as const;
