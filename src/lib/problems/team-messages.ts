export const teamMessages = {
  lastOwner: [
    "A workspace needs an owner; make someone else an owner first",
    "Ruang kerja harus memiliki pemilik; jadikan orang lain pemilik dahulu",
  ],
  memberElsewhere: [
    'This person is also in a workspace that you do not own. They can use "Forgot your password?", or whoever runs the server can use "rembuk user reset"',
    'Orang ini juga anggota ruang kerja yang bukan milik Anda. Ia dapat memakai "Lupa kata sandi?", atau pengelola server dapat memakai "rembuk user reset"',
  ],
  noMail: [
    "This server sends no email. Ask your workspace's owner for a password link",
    "Server ini tidak mengirim email. Mintalah tautan kata sandi kepada pemilik ruang kerja",
  ],
  shareEnded: [
    "This link is wrong or has been withdrawn; ask for a new one",
    "Tautan ini keliru atau sudah dicabut; mintalah yang baru",
  ],
  conflict: ["was changed by someone else meanwhile", "sementara itu telah diubah orang lain"],
  nothingToUndo: ["You have no change to undo", "Tidak ada perubahan Anda yang dapat diurungkan"],
  nothingToRedo: ["You have no change to redo", "Tidak ada perubahan Anda yang dapat diulangi"],
  noParent: [
    "This scenario is not a fork, or its parent is in the bin",
    "Skenario ini bukan cabang, atau induknya ada di tempat sampah",
  ],
  notAuthor: ["Only its author can change a comment", "Hanya penulisnya yang dapat mengubah komentar"],
  restoreFirst: ["Restore “{name}” from the bin first", "Pulihkan “{name}” dari tempat sampah dahulu"],
} as const;
