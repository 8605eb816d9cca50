#pragma once

#define DLDS_VERSION "0.1.0"
