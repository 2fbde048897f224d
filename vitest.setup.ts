import fc from 'fast-check';

// Reading extra certificates doubles the start of each of the thousands of processes, and no test uses TLS.
delete process.env.NODE_EXTRA_CA_CERTS;

fc.configureGlobal({ seed: 20_080_312 });
