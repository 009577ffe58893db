export const registrationJobs = {};
