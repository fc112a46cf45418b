# Production orders from the ERP, one row for each tank that an order filled.
# Wrong on purpose in the sample: order 700414 ran on a train that the config does not offer.
resource: material-processing
config_id: stc_liquefaction
source:
  timezone: America/Chicago
  decimal: ","
  date_order: YMD
body:
  external_id: LIQ-${Order}
  site: REFINERY
  executed_at: ${Posting date} ${Time}
  data_points:
    Compressor train: ${Work center}
  input:
    - data_points:
        Weight in: ${Gas used} ${Unit}
  output:
    - each: row
      data_points:
        Weight out: ${Yield} ${Unit}
        Storage tank: ${Tank}
