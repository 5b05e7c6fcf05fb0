// The FCC's complete file of microwave licenses, which it renews each week.
export const ULS_BASE_URL = "https://data.fcc.gov/download/pub/uls/complete/";
export const MICROWAVE_FILE = "l_micro.zip";
export const RENEWED_DAYS = 7;
