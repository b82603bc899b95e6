canvas_dep = declare_dependency(dependencies: [study_dep])
