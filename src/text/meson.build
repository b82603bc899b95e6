text_lib = static_library('fas-text',
  files('columns.c', 'csv.c', 'decode.c', 'file.c', 'message.c', 'number.c', 'range.c', 'records.c', 'sheet.c'),
  dependencies: numeric_dep,
)
text_dep = declare_dependency(link_with: text_lib, dependencies: numeric_dep)
