# Weighbridge tickets, one row a weighing: a truck and its trailer are two rows of one delivery.
# Wrong on purpose in the sample: ticket 1042 has 61 % moisture, and the vendor of 1044 is not in vendors.csv.
resource: incoming-delivery
config_id: dlc_corn
source:
  timezone: America/Chicago
  decimal: ","
  date_order: DMY
formulas:
  Net: ${Gross} - ${Tare}
lookups:
  Vendor site:
    key: ${Vendor}
    table: vendors.csv
skip_when: ${Status} == "draft"
delete_when: ${Status} == "cancelled"
body:
  external_id: WB-${Ticket}
  received_at: ${Date} ${Time}
  issuing_site: REFINERY
  data_points:
    Lot ID: ${Lot}
    Grade: ${Grade}
  legs:
    - sender_site: ${Vendor site}
      receiver_site: REFINERY
  payload:
    - each: row
      data_points:
        Weight gross: ${Net} kg
        Moisture content: ${Moisture} %
