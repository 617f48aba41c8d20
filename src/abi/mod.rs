//! The C boundary. These layers check and translate arguments, and do no numerical work.
