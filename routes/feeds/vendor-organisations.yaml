- templatedRoute:
    routeTemplateRef: folder-drop
    routeId: vendor-organisations
    parameters:
      - name: folder
        value: data/inbox/vendor-organisations
      - name: mapping
        value: vendor-organisations
