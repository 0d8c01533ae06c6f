grid: The laboratory's table
grid_valid: the frequencies and distances that it lists
grid_compared: the greater of conducted power and EIRP
grid_title: Thresholds by frequency and distance
grid_threshold: Threshold in mW, at a distance of
grid_lowest: Between the cells, the lowest of those next to the point holds.
grid_linear: Between the cells, the threshold is interpolated linearly in frequency and in distance.
grid_last: "The last column holds up to {distance}."
