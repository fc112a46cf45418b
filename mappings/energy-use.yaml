# Monthly utility bills, from a spreadsheet.
# Wrong on purpose in the sample: January gives its electricity in a unit of volume.
resource: periodic-emission-log
config_id: elc_energy
source:
  decimal: "."
  date_order: MDY
body:
  external_id: ENERGY-${Period}
  site: REFINERY
  period_start: ${From}
  period_end: ${To}
  data_points:
    Electricity: ${Electricity} ${Unit}
    Natural gas: ${Gas m3} m3
    Invoice number: ${Invoice}
