bounds_dep = declare_dependency(dependencies: [coding_dep])
