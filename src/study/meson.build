study_dep = declare_dependency(dependencies: [bounds_dep, plot_dep])
