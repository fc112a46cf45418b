- templatedRoute:
    routeTemplateRef: folder-drop
    routeId: co2-liquefaction
    parameters:
      - name: folder
        value: data/inbox/co2-liquefaction
      - name: mapping
        value: co2-liquefaction
