include examples/common/local.mk
include examples/tutorial/local.mk
include examples/shearwave/local.mk
include examples/bench/local.mk
include examples/channel/local.mk
include examples/duct/local.mk
include examples/cavity/local.mk
include examples/permeability/local.mk
