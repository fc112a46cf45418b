- templatedRoute:
    routeTemplateRef: folder-drop
    routeId: co2-capture
    parameters:
      - name: folder
        value: data/inbox/co2-capture
      - name: mapping
        value: co2-capture
