study_files_sources = files()
