// The Census Bureau's cartographic boundary file of counties, at 1:500,000.
export const CENSUS_BASE_URL = "https://www2.census.gov/geo/tiger/GENZ2020/shp/";
export const COUNTIES_FILE = "cb_2020_us_county_500k.zip";
