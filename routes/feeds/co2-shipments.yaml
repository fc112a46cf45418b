- templatedRoute:
    routeTemplateRef: folder-drop
    routeId: co2-shipments
    parameters:
      - name: folder
        value: data/inbox/co2-shipments
      - name: mapping
        value: co2-shipments
