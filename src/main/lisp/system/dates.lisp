;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: initializations -*-
;;; Printing and reading dates (sections 30.2 and 30.3): the streams and default arguments
;;; around the primitives that do the work.

(si:public)

(defvar *known-host-zone* nil
  "The fingerprint of the host zone from which TIME:*TIMEZONE* was last set.")

(defun follow-host-zone ()
  (let ((fingerprint (host-zone-fingerprint)))
    (unless (eq fingerprint *known-host-zone*)
      (time:initialize-timebase)
      (setq *known-host-zone* fingerprint))))

(add-initialization "Time zone" '(follow-host-zone) '(:system))

(defun deliver-date (text stream)
  (cond (stream (princ text stream) nil)
        (t text)))

(defun time:print-time (seconds minutes hours date month year &optional (stream standard-output))
  "Prints a decoded time in figures; with a stream of nil, returns the string."
  (deliver-date (time-text seconds minutes hours date month year) stream))

(defun time:print-universal-time (universal-time &optional (stream standard-output) timezone)
  "Prints a universal time in figures; with a stream of nil, returns the string."
  (multiple-value-bind (seconds minutes hours date month year)
      (time:decode-universal-time universal-time timezone)
    (time:print-time seconds minutes hours date month year stream)))

(defun time:print-current-time (&optional (stream standard-output))
  "Prints the present time in figures; with a stream of nil, returns the string."
  (time:print-universal-time (time:get-universal-time) stream))

(defun time:print-date (seconds minutes hours date month year day-of-the-week
                        &optional (stream standard-output))
  "Prints a decoded time in words; with a stream of nil, returns the string."
  (deliver-date (date-text seconds minutes hours date month year day-of-the-week) stream))

(defun time:print-universal-date (universal-time &optional (stream standard-output) timezone)
  "Prints a universal time in words; with a stream of nil, returns the string."
  (multiple-value-bind (seconds minutes hours date month year day-of-the-week)
      (time:decode-universal-time universal-time timezone)
    (time:print-date seconds minutes hours date month year day-of-the-week stream)))

(defun time:print-current-date (&optional (stream standard-output))
  "Prints the present time in words; with a stream of nil, returns the string."
  (time:print-universal-date (time:get-universal-time) stream))

(defun time:print-brief-universal-time (universal-time &optional (stream standard-output) reference-time)
  "Prints the parts of a universal time that differ from another, by default the present."
  (deliver-date (brief-time-text universal-time (or reference-time (time:get-universal-time))) stream))

(defun time:parse-universal-time (string &optional (start 0) end (futurep t) base-time must-have-time
                                  date-must-have-year time-must-have-second (day-must-be-valid t))
  "The universal time that a string describes and whether it is relative, or else a message."
  (parse-time string start end futurep base-time must-have-time
              date-must-have-year time-must-have-second day-must-be-valid))

(defun time:parse (string &optional (start 0) end (futurep t) base-time must-have-time
                   date-must-have-year time-must-have-second (day-must-be-valid t))
  "The decoded time that a string describes and whether it is relative, or else a message."
  (multiple-value-bind (result relative-p)
      (parse-time string start end futurep base-time must-have-time
                  date-must-have-year time-must-have-second day-must-be-valid)
    (if (stringp result)
        result
      (values-list (append (multiple-value-list (time:decode-universal-time result))
                           (list relative-p))))))

(defun time:timezone-string (&optional timezone (daylight-savings-p (time:daylight-savings-p)))
  "The abbreviation for clocks that are some hours behind GMT, by default the local ones."
  (clock-name (cond (timezone)
                    (daylight-savings-p (1- time:*timezone*))
                    (t time:*timezone*))
              daylight-savings-p))
