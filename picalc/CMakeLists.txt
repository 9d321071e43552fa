picalc_library(calculi fmt::fmt-header-only)
