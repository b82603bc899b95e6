/* The typed parameters that a job's curves do not depend on, and what would make each of them count. */
#pragma once

#include "study/command.h"
#include "study/engine/job.h"

FasParamSet fas_ignored_params (const FasCommand *command, const FasJob *job);

/* One line for each, translated: "--rows has no effect. ... It counts with --topology planar." */
GStrv fas_ignored_params_explain (const FasCommand *command, const FasJob *job);
