- templatedRoute:
    routeTemplateRef: folder-drop
    routeId: energy-use
    parameters:
      - name: folder
        value: data/inbox/energy-use
      - name: mapping
        value: energy-use
