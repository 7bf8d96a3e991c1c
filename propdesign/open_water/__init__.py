"""KT and KQ behind one protocol: the series or a measured table; scale effect; the operating point."""
