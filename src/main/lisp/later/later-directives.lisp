;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: output loop -*-
;;; The later edition's named directives of FORMAT, such as ~\DATE\.

(si:public)

(format:defformat date (:one-arg) (time ignore)
  (time:print-universal-date time))

(format:defformat time (:one-arg) (time ignore)
  (time:print-universal-time time))

(format:defformat datime (:no-arg) (ignore)
  (time:print-current-time))

(format:defformat time-interval (:one-arg) (seconds ignore)
  (if (null seconds)
      (princ "Never")
    (format t "~:[0 seconds~;~:*~{~D ~A~2:*~P~*~^ ~}~]"
            (loop for (unit length) in '(("week" 604800) ("day" 86400) ("hour" 3600) ("minute" 60) ("second" 1))
                  when (>= seconds length) nconc (list (// seconds length) unit)
                  do (setq seconds (\ seconds length))))))
