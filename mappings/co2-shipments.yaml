# Tankers to the injection well, from the dispatch system.
# Wrong on purpose in the sample: shipment 5504 has no loaded weight.
resource: outgoing-delivery
config_id: dlc_co2
source:
  timezone: America/Chicago
  decimal: "."
  date_order: MDY
body:
  external_id: SHP-${Shipment}
  sent_at: ${Departed}
  issuing_site: REFINERY
  data_points:
    Bill of lading: ${BOL}
    Seal numbers: ["${Seal 1}", "${Seal 2}"]
  legs:
    - sender_site: REFINERY
      receiver_site: ${Destination}
      data_points:
        Distance: ${Km} km
  payload:
    - data_points:
        Container type: ${Equipment}
        Weight loaded: ${Net lb} lb
        Purity: ${Purity}
        Temperature: ${Temp C} celsius
