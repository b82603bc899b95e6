fading_dep = declare_dependency(dependencies: [montecarlo_dep, selection_dep])
