/** Why a spreadsheet, a district list or a map is refused, as [English, Indonesian]. */
export const importMessages = {
  tooManyRows: ["has more than {limit} rows", "berisi lebih dari {limit} baris"],
  tooManyColumns: ["has more than {limit} columns", "berisi lebih dari {limit} kolom"],
  tooManyCounts: ["holds more than {limit} counts; split it", "berisi lebih dari {limit} angka; pecah berkasnya"],
  unzippedTooLarge: ["is larger than {limit} MB once unzipped", "lebih besar dari {limit} MB setelah diekstrak"],
  notSpreadsheet: ["is not a CSV, TSV or Excel file", "bukan berkas CSV, TSV, atau Excel"],
  badWorkbook: [
    "cannot be opened as a workbook; it may be damaged or have a password",
    "tidak dapat dibuka sebagai buku kerja; mungkin rusak atau bersandi",
  ],
  openQuote: [
    "has a quotation mark in row {row} that is not closed properly",
    "memuat tanda kutip di baris {row} yang tidak ditutup dengan benar",
  ],
  noDistrictList: [
    "needs a column of district names and a column of populations",
    "memerlukan kolom nama wilayah dan kolom jumlah penduduk",
  ],
  noBoundaries: ["is not GeoJSON with polygons", "bukan GeoJSON yang berisi poligon"],
  notDegrees: [
    "has coordinates that are not longitude and latitude (feature {feature}); export it as WGS 84",
    "memuat koordinat yang bukan bujur dan lintang (fitur {feature}); ekspor sebagai WGS 84",
  ],
  periodsOverlap: [
    "The period {incoming} overlaps {stored} without being the same; check the calendar and the period length",
    "Periode {incoming} tumpang tindih dengan {stored} tetapi tidak sama; periksa kalender dan panjang periodenya",
  ],
} as const;
