"""The core as Python sees it. These parts make one extension module, into which the core is linked."""

cimport numpy as cnp

cnp.import_array()

include "arrays.pxi"
include "options.pxi"
include "engine.pxi"
include "exclusive.pxi"
include "editor.pxi"
include "hessian.pxi"
include "single_lines.pxi"
include "watch.pxi"
include "sensitivity.pxi"
include "network.pxi"
include "complementarity.pxi"
