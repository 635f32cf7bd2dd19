;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: scheduler -*-
;;; Sharing the keyboard among processes, and Control-C.

(si:public)

(defvar *reading-command* nil
  "True while a breakpoint or the debugger reads. An error or Control-C then only drops what was typed.")

(defun terminal-available-p ()
  (or (null *terminal-owner*) (eq *terminal-owner* current-process)))

(defun call-owning-terminal (function)
  (if *in-scheduler*
      (funcall function)
    (let ((outer (without-interrupts
                   (or (terminal-available-p) (process-suspend "Terminal" #'terminal-available-p nil nil nil))
                   *terminal-owner*)))
      (unwind-protect (progn (setq *terminal-owner* current-process) (funcall function))
        (setq *terminal-owner* outer)))))

(defun host-event-since-p (count)
  (and (not (= count (%host-event-count))) (terminal-available-p)))

(defun wait-for-host-event (count)
  (if *in-scheduler*
      (%idle count nil)
    (process-suspend "Keyboard" #'host-event-since-p (list count) nil nil)))

(defun handle-interrupt ()
  "The machine calls this at the first safepoint after Control-C or a tick of the clock."
  (cond ((%take-control-c) (scheduler-set-clock) (handle-control-c))
        (t (sequence-break))))

(defun handle-control-c ()
  "It is for the process at the terminal. If that has not answered the last one, it stops whatever is in the way."
  (let ((process (or (and (%interactive-p) *terminal-owner*) initial-process)))
    (cond ((or (and (eq process current-process) (not *in-scheduler*))
               (assq 'take-control-c (%process-interrupts process)))
           (take-control-c))
          (t (send process ':interrupt 'take-control-c)
             (or (send process ':active-p) (process-change-reasons process (list ':control-c) nil))
             (or inhibit-scheduling-flag (process-allow-schedule))))))

(defun take-control-c ()
  (cond ((%interactive-p) (eh:debug-interrupt))
        (t (%end-run)
           (%call-at-top-level #'report-control-c)
           (if (and (eq current-process initial-process) (not *in-scheduler*)) (%abort t) (%halt)))))

(defun report-control-c ()
  (report-error ':control-c nil nil "Interrupted by Control-C" nil))

(dolist (name '(handle-interrupt handle-control-c take-control-c report-control-c sequence-break wait-for-host-event
                call-owning-terminal scheduler-enter process-suspend process-take-interrupts process-top-level process-run-once
                %call-at-top-level))
  (putprop name t ':error-reporter))
