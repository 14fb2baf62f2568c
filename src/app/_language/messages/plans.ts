export const plans = {
  measures: {
    measure: ["Measure", "Tindakan"],
    other: ["Change any parameter…", "Ubah parameter apa saja…"],
    effort: ["Effort", "Upaya"],
    none: ["None", "Tidak ada"],
    strongest: ["Strongest plausible", "Terkuat yang wajar"],
    ofStrongest: ["{share} of the strongest plausible", "{share} dari upaya terkuat yang wajar"],
    change: [
      "By itself: {name} from {before} to {after}.",
      "Tanpa intervensi lain: {name} dari {before} menjadi {after}.",
    ],
    wait: [
      "That is an average wait of {after} {units}, instead of {before}.",
      "Artinya rata-rata {after} {units}, dari semula {before}.",
    ],
    zero: [
      "{name} is 0 in this scenario, so a change in percent does nothing.",
      "{name} bernilai 0 dalam skenario ini, sehingga perubahan dalam persen tidak berdampak.",
    ],
    ramp: ["Time to reach full effect (optional)", "Waktu hingga berdampak penuh (opsional)"],
    cost: ["One-off cost", "Biaya sekali"],
    costPerTime: ["Cost per {unit}", "Biaya per {unit}"],
    costHint: [
      "Costs are optional. Use one currency in all plans.",
      "Biaya bersifat opsional. Gunakan satu mata uang untuk semua rencana.",
    ],
  },
  timeline: {
    title: ["When each intervention runs", "Jadwal intervensi"],
    hint: [
      "Drag a bar or its ends. Drag the dot to build up gradually. Arrow keys work too.",
      "Geser batang atau ujungnya. Geser titiknya agar meningkat bertahap. Tombol panah juga bisa.",
    ],
    bar: ["Move {name}", "Geser {name}"],
    from: ["Beginning of {name}", "Awal {name}"],
    to: ["End of {name}", "Akhir {name}"],
    ramp: ["Full effect of {name}", "Dampak penuh {name}"],
    onwards: ["from {from}", "sejak {from}"],
    between: ["{from} to {to}", "{from} – {to}"],
    full: ["full by {time}", "penuh pada {time}"],
    neverFull: ["stops before its full effect", "berhenti sebelum berdampak penuh"],
    outside: ["not in force in this period", "tidak berlaku dalam periode ini"],
    open: ["No end", "Tanpa akhir"],
  },
} as const;
