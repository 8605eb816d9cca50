// dlds run --self-test: proofs with known verdicts at each rate, and a report of how they fared.
#pragma once

#include "cli/board_session.h"

Status self_test_run(Session *session);
