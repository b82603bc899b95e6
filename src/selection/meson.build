selection_dep = declare_dependency(dependencies: [channel_dep])
