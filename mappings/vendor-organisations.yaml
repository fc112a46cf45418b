# The vendor master, as organisations. vendor-sites.yaml reads the same export.
resource: organisation
skip_when: ${Blocked} == "X"
body:
  external_id: ORG-${Vendor}
  name: ${Name}
  owning_site: REFINERY
