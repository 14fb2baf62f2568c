export const serverMessages = {
  databaseDown: [
    "The server has lost its database, so nothing can be saved or loaded for now; try again shortly",
    "Server terputus dari basis datanya, sehingga untuk sementara tidak dapat menyimpan atau memuat; coba lagi sebentar",
  ],
} as const;
