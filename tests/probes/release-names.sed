# Turns the probes into the names of release 1.0.0, so that one source drives both versions alike.
s|study/engine/job\.h|study/job.h|
s/FasPanelModel/FasTrack/g
s/fas_panel_get_model/fas_panel_track/g
s/fas_panel_model_reached/fas_track_reached/g
s/FAS_LIVE_PLOT/.window = TRUE/g
# There the request's `window` also says how urgent the job is.
/job->urgency = /d
