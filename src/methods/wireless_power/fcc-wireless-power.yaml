id: fcc-wireless-power
jurisdiction: fcc
name: FCC wireless power
citation: KDB 680106 D01
edition: KDB 680106 D01
checked: secondary
basis: >-
  Under {citation}, a wireless charger needs no inquiry to the FCC if it meets a set of conditions. One is that the
  electric and the magnetic field round it are each under half of these limits.
