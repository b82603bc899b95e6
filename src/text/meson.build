text_dep = declare_dependency(dependencies: [numeric_dep])
