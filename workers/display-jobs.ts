export const displayJobs = {};
