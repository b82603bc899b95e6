coding_dep = declare_dependency(dependencies: [fading_dep])
